/** Reads any number of blobs with one git process, and holds only those of one file at a time. */
import { failure, type Result, success } from "../text/result.js";
import type { Edited } from "./baseline.js";
import type { Git } from "./command.js";

/** As the repository holds it, or as a checkout would write it. */
export type BlobForm = "stored" | "checked-out";

/** Gives each file's blobs to `use`, and returns its answers in the order of the files. */
export async function mapBlobs<File extends Edited, Answer>(
  git: Git,
  files: readonly File[],
  form: BlobForm,
  use: (file: File, contents: Buffer[]) => Answer,
): Promise<Result<Answer[], string>> {
  const answers: Answer[] = [];
  if (files.length === 0) return success(answers);
  let contents: Buffer[] = [];
  // With `--filters`, git announces the size from before the filter. So a mark of our own has to part the blobs.
  const mark = crypto.randomUUID();
  const records = new Records(Buffer.from(`${mark}\n`), (record) => {
    const file = files[answers.length] as File;
    contents.push(record.subarray(0, -"\n".length));
    if (contents.length < file.blobs.length) return;
    answers.push(use(file, contents));
    contents = [];
  });

  const isStored = form === "stored";
  const requests = files.flatMap(({ name, blobs }) => blobs.map((blob) => (isStored ? blob : `${blob} ${name}`)));
  const args = ["cat-file", "--buffer", `--batch=${mark}`, ...(isStored ? [] : ["--filters"])];
  const run = await git.stream(args, `${requests.join("\n")}\n`, (chunk) => records.add(chunk));
  if (!run.ok) return run;
  records.end();
  return answers.length === files.length ? success(answers) : failure("the repository lacks objects; run `git fsck`");
}

/** Cuts a stream into what follows each mark. */
class Records {
  /** Null before the first mark. */
  private parts: Buffer[] | null = null;
  /** The last bytes, which may be the start of a mark. */
  private undecided: Buffer = Buffer.alloc(0);

  constructor(
    private readonly mark: Buffer,
    private readonly take: (record: Buffer) => void,
  ) {}

  add(chunk: Buffer): void {
    let rest = Buffer.concat([this.undecided, chunk]);
    for (let at = rest.indexOf(this.mark); at >= 0; at = rest.indexOf(this.mark)) {
      this.finishWith(rest.subarray(0, at));
      rest = rest.subarray(at + this.mark.length);
    }
    this.parts?.push(rest.subarray(0, -this.mark.length));
    this.undecided = rest.subarray(-this.mark.length);
  }

  end(): void {
    this.finishWith(this.undecided);
  }

  private finishWith(last: Buffer): void {
    const record = this.parts && Buffer.concat([...this.parts, last]);
    this.parts = [];
    if (record) this.take(record);
  }
}
