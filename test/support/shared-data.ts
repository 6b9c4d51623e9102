import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const SHARED_DATA = fileURLToPath(new URL("../../../shared/data/", import.meta.url));

export const lacksSharedData = !existsSync(SHARED_DATA);

if (lacksSharedData) console.warn(`Skipping the tests that read public data: ${SHARED_DATA} is absent.`);
