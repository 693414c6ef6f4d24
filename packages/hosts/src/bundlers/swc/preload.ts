// Loaded ahead of SWC's command or the Nest CLI, and so in their worker threads too.
import { expandForSwc } from "../../shared/one-file/swc-core.js";
import { followDependenciesInSwc } from "./watch.js";

expandForSwc();
followDependenciesInSwc();
