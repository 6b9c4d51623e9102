import { duckdbJobs } from "../../harness/h2o.js";
import { QUESTIONS, TABLES } from "./questions.js";

export const open = (settings) => duckdbJobs(settings, TABLES, QUESTIONS);
