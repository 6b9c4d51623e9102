// The thread that compiles for `flintset run` and `flintset/register`.
import { parentPort } from "node:worker_threads";
import type { Workspace } from "../workspace.js";
import { serveQuestions } from "./channel.js";

let workspace: Workspace | undefined;

serveQuestions(parentPort!, async (question) => {
  // Imported here, so that a failure to load reaches the thread that waits.
  const [{ Workspace }, { answer }] = await Promise.all([import("../workspace.js"), import("./answer.js")]);
  workspace ??= new Workspace();
  return { text: answer(workspace, question), filesRead: workspace.files() };
});
