import { flintsetJobs } from "../../harness/h2o.js";
import { QUESTIONS, TABLES } from "./questions.js";

export const open = (settings) => flintsetJobs(settings, TABLES, QUESTIONS);
