// The suites are in one file so that they share one server, which takes long to start.
import "./suites/datasets.js";
import "./suites/javascript.js";
import "./suites/files.js";
import "./suites/connectors.js";
import "./suites/connection.js";
import "./suites/query-modules.js";
import "./suites/docs.js";
import "./suites/tpch.js";
import "./suites/goldens.js";
