/**
 * The machine: its stacks, and the ways to execute an object. Nothing that a job does recurses on JavaScript's stack
 * except `call`, which the nesting limit bounds.
 */
import { DecodeError, MemorySource } from '../../../codecs/source.js';
import { DescriptionError } from '../../../common/description-error.js';
import { FontError } from '../../../fonts/face.js';
import type { FinishedPage, LanguageContext } from '../../context.js';
import { DictionaryStack } from './dictionary-stack.js';
import type { PsDict } from './dictionary.js';
import { fail, PsError } from './errors.js';
import { ExecutionStack, RoutineTask, type Routine, type Task } from './execution-stack.js';
import { FileTask, type ObjectReader } from './file-task.js';
import { PsFile, type InputStream } from './file.js';
import { GraphicsStack, GraphicsState, type Device } from './graphics-state.js';
import {
  Access,
  isExecutable,
  Name,
  Operator,
  PsArray,
  PsString,
  type OperatorTable,
  type PsObject,
} from './objects.js';
import { OperandStack } from './operand-stack.js';
import { Resources } from './resources.js';
import { Vm } from './vm.js';

/** About how many objects are executed between looks at the budget. */
const FULL_TANK = 8192;
const TANKS_PER_RENEWAL = 256;

/** Carries `stop` or `quit` out through the JavaScript frames of a `call`. */
class Unwinding {
  constructor(
    readonly depth: number,
    readonly land: () => void,
  ) {}
}

function asPsError(error: unknown): PsError | undefined {
  if (error instanceof DecodeError) return new PsError('ioerror', error.message);
  if (error instanceof DescriptionError) return new PsError('rangecheck', error.message || undefined);
  if (error instanceof FontError) return new PsError('invalidfont', error.message);
  return error instanceof PsError ? error : undefined;
}

/** What the folders above this one supply. */
export interface MachineParts {
  /** Runs the execution stack down to `floor` frames, or until the machine's fuel is spent. */
  interpret(m: Machine, floor: number): void;
  scan(m: Machine, stream: InputStream): ObjectReader;
  firstDevice(m: Machine): Device;
}

export class Machine extends OperandStack {
  readonly vm: Vm;
  readonly frames: ExecutionStack;
  readonly dicts: DictionaryStack;
  readonly systemdict: PsDict;
  readonly userdict: PsDict;
  readonly errordict: PsDict;
  readonly resources: Resources;
  /** Operators that are in no dictionary, so that no prologue finds them, but that run if a job calls them anyway. */
  readonly unlisted = new Map<string, Operator>();
  /** The job's own stream, which is `%stdin`. */
  input = PsFile.reading(new MemorySource(new Uint8Array()));
  /** The current graphics state. `grestore` and its like put another object here. */
  gs: GraphicsState;
  readonly graphics: GraphicsStack;
  /** Finished pages that the job runner has not yet taken. */
  readonly pages: FinishedPage[] = [];
  /** The interpreter pauses when this is spent. */
  fuel = FULL_TANK;
  /** About how many objects have been executed. */
  executed = 0;
  /** What an error would blame. */
  command: PsObject = null;
  /** The cause of the error that is being raised, if more is known than its name. */
  errorDetail: string | undefined = undefined;
  /** Set by a `stop` that nothing catches. */
  aborted = false;
  /** The height to which an error returns the operand stack, or -1 to leave it. */
  private entryHeight = -1;
  /** The frames under this depth belong to the callers of `call`. */
  private floor = 0;
  private nesting = 0;
  private tanks = 0;
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly context: LanguageContext,
    readonly parts: MachineParts,
  ) {
    super(context.budget);
    const vm = (this.vm = new Vm(this.budget));
    this.frames = new ExecutionStack(this.budget, vm.array([], true));
    this.systemdict = vm.allocating(true, () => vm.dict());
    this.userdict = vm.dict({}, 200);
    this.errordict = vm.dict();
    const globaldict = vm.allocating(true, () => vm.dict());
    this.dicts = new DictionaryStack([this.systemdict, globaldict, this.userdict], this.budget);
    const { systemdict, userdict, errordict } = this;
    systemdict.setAll(vm.dict({ systemdict, globaldict, userdict, errordict }));
    this.resources = new Resources(this);
    this.gs = new GraphicsState(parts.firstDevice(this));
    this.graphics = new GraphicsStack(this);
  }

  /** This machine's one instance of a class, made at first use. `restore` does not touch it: see `Vm.onRestore`. */
  state<T>(Class: new (m: Machine) => T): T {
    let state = this.states.get(Class) as T | undefined;
    if (state === undefined) this.states.set(Class, (state = new Class(this)));
    return state;
  }

  defineOperators(table: OperatorTable, dict: PsDict): PsDict {
    for (const name in table) dict.set(name, new Operator(name, table[name]));
    return dict;
  }

  /** Defines each as a procedure, which `bind` leaves alone: for names that jobs redefine, or use for variables. */
  defineProcedures(table: OperatorTable, dict = this.systemdict): void {
    for (const name in table) {
      dict.set(
        name,
        this.vm.allocating(true, () => this.vm.packedArray([new Operator(name, table[name])], true)),
      );
    }
  }

  /** The value of a name on the dictionary stack. If it has none, the name is to blame. */
  resolve(name: Name): PsObject {
    const slot = this.dicts.find(name);
    if (slot) return slot.value;
    const unlisted = this.unlisted.get(name.text);
    if (unlisted) return unlisted;
    this.command = name.command;
    return fail('undefined');
  }

  /** Executes an object as `exec` does, but runs an operator at once. For tasks; operators use `schedule`. */
  execute(object: PsObject): void {
    this.entryHeight = this.sp;
    const target = object instanceof Name && object.executable ? this.resolve(object) : object;
    if (target instanceof Operator && target.executable) return this.operate(target);
    this.command = target;
    this.schedule(target);
  }

  operate(operator: Operator): void {
    this.entryHeight = this.sp;
    this.command = operator;
    operator.run(this);
  }

  /** Has an object executed once the running operator has returned. Of several, the last one scheduled runs first. */
  schedule(object: PsObject): void {
    if (object instanceof PsArray && object.executable) {
      this.fuel -= object.length + 1;
      this.frames.pushProcedure(object);
    } else if (!isExecutable(object)) this.push(object);
    else if (object instanceof PsFile || object instanceof PsString) {
      if (object.access === Access.None) fail('invalidaccess');
      this.frames.pushTask(
        new FileTask(this, object instanceof PsFile ? object : PsFile.reading(new MemorySource(object.bytes)), object),
      );
    } else {
      const step = (): void => {
        this.frames.pop();
        this.execute(object);
      };
      this.frames.pushTask({ object, step });
    }
  }

  /** Schedules a file. `leave` is called when it ends, is closed or is abandoned. */
  scheduleFile(file: PsFile, leave: () => void): void {
    this.frames.pushTask(new FileTask(this, file, file.withAttributes(true), leave));
  }

  /**
   * Schedules the rest of the running operator, as a generator that yields the procedures it wants run. If it is
   * abandoned its `finally` blocks run. `exit` ends it if it is a 'loop'.
   */
  scheduleRoutine(routine: Routine, role?: 'loop'): void {
    this.frames.pushTask(new RoutineTask(this.command, routine, role));
  }

  /**
   * Executes an object to its end, from within an operator. An error or a `stop` that the object does not catch itself
   * leaves as an exception, which the caller must let through; `exit` may not leave. After a call, an error no longer
   * puts back the operator's operands.
   */
  call(object: PsObject): void {
    this.budget.check('nesting', this.nesting + 1, 'nest of procedures called by operators');
    const { floor, command } = this;
    this.floor = this.frames.depth;
    this.nesting++;
    try {
      this.schedule(object);
      while (this.frames.depth > this.floor) this.run();
    } finally {
      const depth = this.floor;
      this.floor = floor;
      this.nesting--;
      this.command = command;
      this.entryHeight = -1;
      this.frames.truncate(depth);
    }
  }

  /** Interprets for a short while, or until the execution stack is down to its floor. */
  run(): void {
    let fault: PsError | Unwinding | undefined;
    for (;;) {
      try {
        if (fault instanceof Unwinding) this.unwind(fault.depth, fault.land);
        else if (fault) this.raise(fault);
        this.parts.interpret(this, this.floor);
        break;
      } catch (error) {
        fault = error instanceof Unwinding && error.depth >= this.floor ? error : asPsError(error);
        if (!fault) throw error;
        this.budget.spend(100);
      }
    }
    this.makeRoom(0);
    if (this.fuel > 0) return;
    this.budget.spend(FULL_TANK - this.fuel);
    this.executed += FULL_TANK - this.fuel;
    this.fuel = FULL_TANK;
    this.extend(FULL_TANK);
    if (this.nesting === 0 && ++this.tanks % TANKS_PER_RENEWAL === 0) this.renew(FULL_TANK);
  }

  step(task: Task): void {
    this.fuel -= 4;
    this.command = task.object;
    this.entryHeight = -1;
    task.step(this);
  }

  stop(): void {
    const depth = this.frames.findLast(({ task }) => task?.role === 'stopped');
    if (depth >= 0) this.unwind(depth, () => this.push(true));
    else this.unwind(0, () => (this.aborted = true));
  }

  exit(): void {
    const depth = this.frames.findLast((frame) => frame.isLoop || frame.task?.role !== undefined);
    if (depth < this.floor || !this.frames.frames[depth].isLoop) fail('invalidexit');
    this.frames.truncate(depth);
  }

  quit(): void {
    this.unwind(0, () => (this.aborted = false));
  }

  /** Hands a page to the job runner, as soon as the interpreter can pause. */
  deliver(page: FinishedPage): void {
    this.pages.push(page);
    this.fuel = 0;
  }

  private unwind(depth: number, land: () => void): void {
    if (depth < this.floor) throw new Unwinding(depth, land);
    this.frames.truncate(depth);
    land();
  }

  private raise({ errorName, detail }: PsError): void {
    if (this.entryHeight >= 0) this.sp = this.entryHeight;
    this.entryHeight = -1;
    this.errorDetail = detail;
    this.push(this.command);
    const handler = this.errordict.get(errorName);
    if (handler === undefined) this.stop();
    else this.schedule(handler);
  }
}
