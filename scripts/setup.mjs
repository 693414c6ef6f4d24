// Installs everything that the tests, the linter and the benchmark need.
import { install } from "./install.mjs";

install(["--loglevel=error"]);
