// A case is a small spec file, with the verdict that it must get:
//
//   {
//     title: 'a promise before &&',
//     source: feature`
//       const ready = async () => false;
//       expect: ready() && true; // fails: misuse
//     `,
//     says: 'await',
//   }
//
// A marker, `// fails: kind`, stands on each line where a failure must be reported, and is removed before the file
// runs. The file must give one test, with just these failures, from the top down. Without a marker it must pass.

/* oxlint-disable no-unused-labels -- the preset allows block labels only in spec files */
import { Specification, assert, containing, each, equal, timeout } from 'tuvok';
import { Cases, type Setup } from './cases.js';

export interface Case {
  title: string;
  source: string;
  /**
   * For anything but that one test, each result in the order reported: `passes`, `skipped`, `fails: kind, kind` or
   * `fails outside features: kind`. A kind stands for its next marker, or for its last one again. A failure in another
   * file has no marker, and gives its place: `fails: condition at lib.js:2`.
   */
  results?: string[];
  /** A part of the failures' messages. */
  says?: string;
}

const MARKER = / \/\/ fails: (.*)$/gm;

export const withoutMarkers = (source: string) => source.replace(MARKER, '');

const markersOf = (source: string) =>
  source.split('\n').flatMap((code, index) => {
    const kinds = [...code.matchAll(MARKER)].flatMap(([, list]) => list.split(', '));
    return kinds.map((kind) => ({ kind, line: index + 1 }));
  });

/** What a case demands, in the words of `Cases.verdict`. */
export function expectedVerdict({ source, results }: Case) {
  const markers = markersOf(source);
  const unused = new Set(markers);

  function locate(kind: string) {
    if (kind.includes(' at ')) return kind;
    const own = markers.filter((marker) => marker.kind === kind);
    const marker = own.find((it) => unused.has(it)) ?? own.at(-1);
    if (!marker) throw new Error(`No line is marked \`// fails: ${kind}\`.`);
    unused.delete(marker);
    return `${kind} at line ${marker.line}`;
  }

  results ??= [markers.length ? `fails: ${markers.map(({ kind }) => kind).join(', ')}` : 'passes'];
  const verdict = results.map((result) =>
    result.replace(/(?<=: ).*/, (list) => list.split(', ').map(locate).join(', ')),
  );
  const [spare] = unused;
  if (spare) throw new Error(`No result has the ${spare.kind} that is marked on line ${spare.line}.`);
  return verdict;
}

/** Checks a case whose source, without its markers, is among those that `ran`. */
export function verifyCase(ran: Cases, expected: Case) {
  const source = withoutMarkers(expected.source);
  assert(ran.verdict(source) === equal(expectedVerdict(expected)), ran.messages(source));
  if (expected.says) assert(ran.messages(source) === containing(expected.says));
}

/** A base class with a test for each case. They all run in one process. */
export function verdictsOf(cases: Case[], setup?: Setup) {
  const sources = cases.map(({ source }) => withoutMarkers(source));
  const ran = new Cases(sources, setup);

  @timeout(120_000)
  abstract class VerdictsSpec extends Specification {
    static setupSpec() {
      ran.run();
    }

    '#expected.title'(expected: Case) {
      expect: verifyCase(ran, expected);

      where: expected = each(cases);
    }
  }
  return VerdictsSpec;
}
