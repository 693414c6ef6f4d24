import buildwright from "buildwright/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [buildwright()],
});
