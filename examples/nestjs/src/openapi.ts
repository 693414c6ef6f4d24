import type { INestApplication } from "@nestjs/common";
import { ApiBody, ApiResponse, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { schemaOf } from "buildwright";

type JsonClass = Parameters<typeof schemaOf>[0] & { name: string };

const components = new Map<string, () => Record<string, unknown>>();

/** What is read may differ from what is written, so the two have different names. */
function referenceTo(Class: JsonClass, side: "input" | "output"): { $ref: string } {
  const prefix = side === "input" ? "Input" : "";
  const references = `#/components/schemas/${prefix}`;
  components.set(prefix + Class.name, () => {
    const { jsonSchema } = schemaOf(Class)["~standard"];
    const options = { target: "openapi-3.0", libraryOptions: { references } };
    const { definitions = {}, ...schema } = jsonSchema[side](options);
    const all = Object.entries({ ...definitions!, [Class.name]: schema });
    return Object.fromEntries(all.map(([name, one]) => [prefix + name, one]));
  });
  return { $ref: references + Class.name };
}

export function Takes(Class: JsonClass): MethodDecorator {
  return ApiBody({ schema: referenceTo(Class, "input") });
}

/** `[Order]` is a list of orders. */
export function Answers(status: number, type: JsonClass | [JsonClass]): MethodDecorator {
  const schema = Array.isArray(type)
    ? { type: "array", items: referenceTo(type[0], "output") }
    : referenceTo(type, "output");
  return ApiResponse({ status, schema });
}

export function serveOpenApi(app: INestApplication): void {
  const document = SwaggerModule.createDocument(
    app,
    new DocumentBuilder().setTitle("Orders").build(),
  );
  const schemas = Object.assign({}, ...Array.from(components.values(), (make) => make()));
  SwaggerModule.setup("docs", app, {
    ...document,
    components: { ...document.components, schemas },
  });
}
