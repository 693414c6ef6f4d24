import {
  type ArgumentMetadata,
  BadRequestException,
  Injectable,
  type PipeTransform,
} from "@nestjs/common";
import { schemaOf } from "buildwright";

/** Turns each request body into an instance of the class that its parameter names. */
@Injectable()
export class JsonPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if (type !== "body") return value;
    // This throws for an interface, an array or a class without `json`, so no body goes unchecked.
    const result = schemaOf(metatype as never)["~standard"].validate(value);
    if (result.issues) throw new BadRequestException({ problems: result.issues });
    return result.value;
  }
}
