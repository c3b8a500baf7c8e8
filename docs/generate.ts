import { writeFileSync } from "node:fs";
import { methodReference, REFERENCE } from "./method-reference.ts";

writeFileSync(REFERENCE, await methodReference());
