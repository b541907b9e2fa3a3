import { cosDegrees, sinDegrees } from '../../graphics/matrix.js';
import { fail } from '../errors.js';
import type { Machine } from '../machine.js';
import { numeric, real, type OperatorFunction, type OperatorTable } from '../objects.js';
import { asNumber, inRange } from '../operands.js';

/** Integers give an integer while it fits. */
const binary =
  (operate: (a: number, b: number) => number): OperatorFunction =>
  (m) => {
    const b = m.pop();
    const a = m.pop();
    if (typeof a === 'number' && typeof b === 'number') m.push(numeric(operate(a, b)));
    else m.push(real(operate(asNumber(a), asNumber(b))));
  };

const unary =
  (operate: (a: number) => number): OperatorFunction =>
  (m) => {
    const a = m.pop();
    m.push(typeof a === 'number' ? numeric(operate(a)) : real(operate(asNumber(a))));
  };

/** num1 num2 `add` sum */
const add = binary((a, b) => a + b);

/** num1 num2 `sub` difference */
const sub = binary((a, b) => a - b);

/** num1 num2 `mul` product */
const mul = binary((a, b) => a * b);

/** num1 num2 `div` real */
function div(m: Machine): void {
  const divisor = m.popNumber();
  m.pushReal(m.popNumber() / divisor);
}

/** int1 int2 `idiv` quotient */
function idiv(m: Machine): void {
  const divisor = m.popInteger();
  const quotient = m.popInteger() / divisor;
  if (divisor === 0 || quotient >= 2 ** 31) fail('undefinedresult');
  m.push(quotient | 0);
}

/** int1 int2 `mod` remainder */
function mod(m: Machine): void {
  const divisor = m.popInteger();
  const dividend = m.popInteger();
  if (divisor === 0) fail('undefinedresult');
  m.push((dividend % divisor) | 0);
}

/** num1 `abs` num2, and likewise these others */
const abs = unary(Math.abs);
const neg = unary((a) => -a);
const ceiling = unary(Math.ceil);
const floor = unary(Math.floor);
const round = unary(Math.round);
const truncate = unary(Math.trunc);

/** num `sqrt` real */
const sqrt = (m: Machine): void => m.pushReal(Math.sqrt(inRange(m.popNumber(), 0)));

/** num den `atan` angle */
function atan(m: Machine): void {
  const x = m.popNumber();
  const y = m.popNumber();
  if (x === 0 && y === 0) fail('undefinedresult');
  const degrees = (Math.atan2(y, x) * 180) / Math.PI;
  m.pushReal(degrees < 0 ? degrees + 360 : degrees);
}

/** angle `cos` real */
const cos = (m: Machine): void => m.pushReal(cosDegrees(m.popNumber()));

/** angle `sin` real */
const sin = (m: Machine): void => m.pushReal(sinDegrees(m.popNumber()));

/** base exponent `exp` real */
function exp(m: Machine): void {
  const exponent = m.popNumber();
  m.pushReal(m.popNumber() ** exponent);
}

/** num `ln` real */
const ln = (m: Machine): void => m.pushReal(Math.log(inRange(m.popNumber(), Number.MIN_VALUE)));

/** num `log` real */
const log = (m: Machine): void => m.pushReal(Math.log10(inRange(m.popNumber(), Number.MIN_VALUE)));

/** Park and Miller's minimal standard generator. Every job starts from the same seed. */
class Random {
  seed = 1;
}

const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 16807;

/** - `rand` int */
function rand(m: Machine): void {
  const random = m.state(Random);
  m.push((random.seed = ((random.seed * MULTIPLIER) % MODULUS) | 0));
}

/** int `srand` - */
function srand(m: Machine): void {
  const seed = m.popInteger();
  m.state(Random).seed = seed < 1 ? (-seed % (MODULUS - 1)) + 1 : Math.min(seed, MODULUS - 1);
}

/** - `rrand` int */
const rrand = (m: Machine): void => m.push(m.state(Random).seed | 0);

export const mathOperators: OperatorTable = {
  add,
  sub,
  mul,
  div,
  idiv,
  mod,
  abs,
  neg,
  ceiling,
  floor,
  round,
  truncate,
  sqrt,
  atan,
  cos,
  sin,
  exp,
  ln,
  log,
  rand,
  srand,
  rrand,
};
