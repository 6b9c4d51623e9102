import { quote, quoteData, quoteKey } from "../code/quote.js";
import { Text } from "../code/text.js";
import type { EmitSettings } from "../expressions/expression-emitter.js";
import { fieldOf } from "../plan/nodes.js";
import type { Plan, Table } from "../plan/plan.js";
import type { DescribedStep } from "./describe-steps.js";
import { PhysicalPlanner, type PlannerSettings } from "./physical-planner.js";
import { ProgramBuilder } from "./program-builder.js";

export interface ProgramSettings extends PlannerSettings, Omit<EmitSettings, "parameters"> {
  readonly caseSensitive: boolean;
  readonly keepsPartitions?: boolean;
}

export interface EmittedProgram {
  /** A JavaScript expression for the runtime's `Program`, in which `rt` is the runtime. */
  readonly code: string;
  /** The tables that it scans, in the program's order. */
  readonly tables: readonly Table[];
  readonly steps: readonly DescribedStep[];
}

export function emitProgram(plan: Plan, settings: ProgramSettings): EmittedProgram {
  const { parameters = [], timeZone, caseSensitive } = settings;
  const program = new ProgramBuilder({ ...settings, parameters: parameters.map((parameter) => parameter.name) });
  new PhysicalPlanner(program, settings, plan).materialise(plan);

  const text = new Text();
  const list = <Item>(key: string, items: readonly Item[], write: (item: Item) => void): void => {
    if (items.length === 0) text.line(`${key}: [],`);
    else text.nest(`${key}: [`, () => items.forEach(write), "],");
  };
  const writeData = (data: object): void => void text.line(`${quoteData(data)},`);
  const writeTable = ({ name, schema }: Table): void => {
    text.line(`name: ${quote(name)},`);
    list("schema", schema, writeData);
  };
  text.nest("{", () => {
    list("tables", program.tables, (table) => text.nest("{", () => writeTable(table), "},"));
    list("parameters", parameters, writeData);
    list("output", plan.output.map(fieldOf), writeData);
    text.line(`timeZone: ${quote(timeZone)},`).line(`caseSensitive: ${caseSensitive},`);
    if (settings.keepsPartitions) text.line("keepsPartitions: true,");
    if (program.steps.some((step) => step.kind === "pipeline" && step.joins)) text.line("hashesWords: true,");
    list("steps", program.steps, writeData);
    list("kernels", program.kernels, (body) => text.nest("(task) => {", () => text.line(body), "},"));
    const members = plan.output.map(({ name }, index) => `${quoteKey(name)}: columns[${index}][row]`);
    text.line(`makeRow: (columns, row) => ({ ${members.join(", ")} }),`);
  });
  return {
    code: text.toString(),
    tables: program.tables,
    steps: program.steps.map((step, id) => ({ step, label: program.labels[id] })),
  };
}
