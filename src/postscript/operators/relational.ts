import { fail } from '../errors.js';
import { plainNull } from '../executable-null.js';
import { PsFile } from '../file.js';
import type { Machine } from '../machine.js';
import {
  Access,
  isNumber,
  Name,
  Operator,
  PsArray,
  PsString,
  type OperatorFunction,
  type OperatorTable,
  type PsObject,
} from '../objects.js';
import { asInteger, asNumber, asString, readable } from '../operands.js';

function compareStrings(m: Machine, a: PsString, b: PsString): number {
  const common = Math.min(a.length, b.length);
  if (common >= 64) m.budget.spend(common >> 4);
  for (let i = 0; i < common; i++) {
    const difference = a.data[a.offset + i] - b.data[b.offset + i];
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

const spells = (string: PsString, { text }: Name): boolean => string.length === text.length && string.text === text;

const isUnreadable = (object: PsObject): boolean => object instanceof PsString && object.access < Access.ReadOnly;

/** Undefined if one is a string that may not be read. */
export function equal(m: Machine, a: PsObject, b: PsObject): boolean | undefined {
  if (a instanceof PsString && b instanceof PsString) {
    if (a.access < Access.ReadOnly || b.access < Access.ReadOnly) return undefined;
    return a.length === b.length && compareStrings(m, a, b) === 0;
  }
  if (isUnreadable(a) || isUnreadable(b)) return undefined;
  if (plainNull(a) === plainNull(b)) return true;
  if (a instanceof PsString) return b instanceof Name && spells(a, b);
  if (a instanceof Name) return b instanceof PsString ? spells(b, a) : b instanceof Name && a.literal === b.literal;
  if (isNumber(a)) return isNumber(b) && asNumber(a) === asNumber(b);
  if (a instanceof PsArray) {
    return (
      b instanceof PsArray &&
      a.length === b.length &&
      (a.length === 0 || (a.store === b.store && a.offset === b.offset))
    );
  }
  if (a instanceof Operator) return b instanceof Operator && a.run === b.run && a.name === b.name;
  return a instanceof PsFile && b instanceof PsFile && a.stream === b.stream;
}

const popEquality = (m: Machine): boolean => equal(m, m.pop(), m.pop()) ?? fail('invalidaccess');

/** Pops two numbers or two strings. Negative if the deeper one is the less. */
function popOrder(m: Machine): number {
  const b = m.pop();
  const a = m.pop();
  return a instanceof PsString ? compareStrings(m, readable(a), readable(asString(b))) : asNumber(a) - asNumber(b);
}

/** any1 any2 `eq` bool, and `ne` */
const eq = (m: Machine): void => m.push(popEquality(m));
const ne = (m: Machine): void => m.push(!popEquality(m));

/** num1|string1 num2|string2 `ge` bool, and likewise these others */
const ge = (m: Machine): void => m.push(popOrder(m) >= 0);
const gt = (m: Machine): void => m.push(popOrder(m) > 0);
const le = (m: Machine): void => m.push(popOrder(m) <= 0);
const lt = (m: Machine): void => m.push(popOrder(m) < 0);

const bitwise =
  (operate: (a: number, b: number) => number): OperatorFunction =>
  (m) => {
    const b = m.pop();
    const a = m.pop();
    if (typeof a === 'boolean' && typeof b === 'boolean') m.push(operate(Number(a), Number(b)) !== 0);
    else m.push(operate(asInteger(a), asInteger(b)));
  };

/** bool1|int1 bool2|int2 `and` bool3|int3, and likewise these others */
const and = bitwise((a, b) => a & b);
const or = bitwise((a, b) => a | b);
const xor = bitwise((a, b) => a ^ b);

/** bool1|int1 `not` bool2|int2 */
function not(m: Machine): void {
  const a = m.pop();
  m.push(typeof a === 'boolean' ? !a : typeof a === 'number' ? ~a : fail('typecheck'));
}

/** int1 shift `bitshift` int2 */
function bitshift(m: Machine): void {
  const shift = m.popInteger();
  const bits = m.popInteger();
  m.push(Math.abs(shift) > 31 ? 0 : shift >= 0 ? bits << shift : (bits >>> -shift) | 0);
}

export const relationalOperators: OperatorTable = { eq, ne, ge, gt, le, lt, and, or, xor, not, bitshift };
