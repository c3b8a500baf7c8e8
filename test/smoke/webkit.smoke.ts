import { webkit } from "./drivers.ts";
import { smokeTests } from "./suite.ts";

smokeTests("WebKit", webkit);
