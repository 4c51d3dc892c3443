import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const isLong = ({ moduleId }: TestSpecification): boolean =>
  /test\/(package|browser\/notebooks|docs)/.test(moduleId);

/** The longest files start first, so that none is left running alone at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => Number(isLong(b)) - Number(isLong(a)));
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These limits only catch a hang. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 240_000,
    // Many tests wait on a kernel or a browser, so three at once suit even two cores.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    expect: { requireAssertions: true },
  },
});
