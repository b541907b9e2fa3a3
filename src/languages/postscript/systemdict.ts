/** A machine as a job first finds it. */
import { lazy } from '../../common/lazy.js';
import type { LanguageContext } from '../context.js';
import { interpret } from './compiler/interpreter.js';
import { PageDevice } from './device/page-device.js';
import type { Promised } from './machine/dictionary.js';
import { Machine, type MachineParts } from './machine/machine.js';
import { Access, Operator, type OperatorTable } from './machine/objects.js';
import { binaryOutputOperators } from './operators/binary-output.js';
import { clipOperators } from './operators/clip.js';
import { compatibilityOperators, setUpCompatibility } from './operators/compatibility.js';
import { compositeOperators } from './operators/composite.js';
import { controlOperators } from './operators/control.js';
import { conversionOperators } from './operators/conversion.js';
import { dictionaryOperators } from './operators/dictionary.js';
import { errorOperators, setUpErrors } from './operators/errors.js';
import { extensionProcedures } from './operators/extensions.js';
import { fileOperators } from './operators/file.js';
import { graphicsStateOperators } from './operators/graphics-state.js';
import { serverdictOperators, serverOperators } from './operators/job-server.js';
import { mathOperators } from './operators/math.js';
import { matrixOperators } from './operators/matrix.js';
import { memoryOperators } from './operators/memory.js';
import { namedFileOperators } from './operators/named-file.js';
import { outputOperators, outputProcedures } from './operators/output.js';
import { pageOperators } from './operators/page.js';
import { paintingOperators } from './operators/painting.js';
import { parameterOperators, setUpIdentity } from './operators/parameters.js';
import { pathOperators } from './operators/path.js';
import { relationalOperators } from './operators/relational.js';
import { resourceOperators, setUpResources } from './operators/resource.js';
import { stackOperators } from './operators/stack.js';
import { stringOperators } from './operators/string.js';
import { userPathOperators } from './operators/user-path.js';
import { paintOperators, setUpPaint } from './paint/index.js';
import { setUpPrimitives } from './primitives/index.js';
import { Scanner } from './syntax/scanner.js';
import { setUpText, textOperators } from './text/index.js';

const FAMILIES = [
  stackOperators,
  mathOperators,
  relationalOperators,
  compositeOperators,
  dictionaryOperators,
  stringOperators,
  controlOperators,
  conversionOperators,
  memoryOperators,
  errorOperators,
  fileOperators,
  namedFileOperators,
  outputOperators,
  binaryOutputOperators,
  resourceOperators,
  parameterOperators,
  serverOperators,
  compatibilityOperators,
  graphicsStateOperators,
  matrixOperators,
  pathOperators,
  paintingOperators,
  clipOperators,
  userPathOperators,
  pageOperators,
  paintOperators,
  textOperators,
];

const operators = lazy((): Promised => {
  const table: OperatorTable = Object.assign(Object.create(null), ...FAMILIES);
  return { names: new Set(Object.keys(table)), make: (name) => new Operator(name, table[name], true) };
});

const PARTS: MachineParts = {
  interpret,
  scan: (m, stream) => new Scanner(m, stream),
  firstDevice: (m) => m.state(PageDevice).device,
};

/** Whether a job finds the name defined, as an operator or as one of the procedures that stand in for them. */
export const isOperatorName = (name: string): boolean =>
  [...FAMILIES, outputProcedures, serverdictOperators].some((family) => Object.hasOwn(family, name));

export function createMachine(context: LanguageContext): Machine {
  const m = new Machine(context, PARTS);
  const { vm, systemdict } = m;
  // A job uses a few dozen of the hundreds.
  systemdict.promise(operators());
  m.defineProcedures({ ...outputProcedures, ...extensionProcedures });
  const serverdict = m.defineOperators(serverdictOperators, vm.dict());
  systemdict.setAll(vm.dict({ true: true, false: false, null: null, serverdict, shareddict: m.dicts.dicts[1] }));
  for (const setUp of [
    setUpErrors,
    setUpResources,
    setUpIdentity,
    setUpCompatibility,
    setUpPaint,
    setUpText,
    setUpPrimitives,
  ])
    setUp(m);
  systemdict.restrict(Access.ReadOnly);
  return m;
}
