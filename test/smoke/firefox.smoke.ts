import { firefox } from "./drivers.ts";
import { smokeTests } from "./suite.ts";

smokeTests("Firefox", firefox);
