import { Builder } from "buildwright";
// The application sees only what the library compiled to: its .js and .d.ts.
import { Page } from "../../library/dist/index.js";

@Builder({ toBuilder: true })
class Article extends Page {
  override readonly layout: string = "column";
  readonly slug = this.title.toLowerCase().replaceAll(" ", "-");
  readonly words!: number;
}

const draft = Article.builder()
  .words(800)
  .id("a1")
  .title("Typed Builders")
  .keyword("typescript")
  .build();
const edited = draft
  .toBuilder()
  .revision(draft.revision + 1)
  .words(750)
  .build();
for (const { slug, layout, words, revision } of [draft, edited]) {
  console.log(`${slug} in a ${layout}: ${words} words, revision ${revision}`);
}
