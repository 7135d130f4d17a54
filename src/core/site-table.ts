import type { ExplainStyle } from './settings.js';
import { type Evaluation, type Place, SKIPPED, type Site, type Term } from './site.js';

/**
 * A compiled file's sites, as JSON. It is a function so that the engine neither builds nor keeps the text until a
 * failure asks for it, and so that it is hoisted above circular imports.
 */
export type SiteTable = () => string;

/** What a callback returned, and the values behind that. One flat array, since a search may make a million. */
export type Decision = [table: SiteTable, index: number, verdict: unknown, ...values: unknown[]];

export interface CompiledSite extends Site {
  /** The variables in scope, when compiled with `inspect`. */
  names?: string[];
}

type PackedTerm = [start: number, end: number, anchor: number, flags?: number, operator?: string, operands?: number[]];
type PackedSite = [
  line: number,
  column: number,
  source: string,
  indent: number,
  root: number,
  terms: PackedTerm[],
  names?: string[],
];

const [HIDDEN, LITERAL, BEFORE] = [1, 2, 4];

function packTerm({ start, end, anchor, hidden, literal, before, operator, operands }: Term): PackedTerm {
  const flags = (hidden ? HIDDEN : 0) | (literal ? LITERAL : 0) | (before ? BEFORE : 0);
  if (operator) return [start, end, anchor, flags, operator, operands ?? []];
  return flags ? [start, end, anchor, flags] : [start, end, anchor];
}

function unpackTerm([start, end, anchor, flags = 0, operator, operands]: PackedTerm): Term {
  const term: Term = { start, end, anchor };
  if (flags & HIDDEN) term.hidden = true;
  if (flags & LITERAL) term.literal = true;
  if (flags & BEFORE) term.before = true;
  return operator && operands?.length ? { ...term, operator, operands } : term;
}

export function packSites(file: string, sites: readonly CompiledSite[], style?: ExplainStyle): string {
  const packed = sites.map(({ line, column, source, indent, root, terms, names }): PackedSite => {
    const site: PackedSite = [line, column, source, indent, root, terms.map(packTerm)];
    if (names) site.push(names);
    return site;
  });
  return JSON.stringify(style ? [file, packed, style] : [file, packed]);
}

const parsed = new WeakMap<SiteTable, [file: string, sites: PackedSite[], style?: ExplainStyle]>();

export function siteOf(table: SiteTable, index: number): CompiledSite {
  if (!parsed.has(table)) parsed.set(table, JSON.parse(table()));
  const [file, sites, style] = parsed.get(table)!;
  const [line, column, source, indent, root, terms, names] = sites[index];
  return { file, line, column, source, indent, root, terms: terms.map(unpackTerm), names, style };
}

export function placeOf(table: SiteTable, index: number): Place {
  const { file, line, column } = siteOf(table, index);
  return { file, line, column };
}

/**
 * A variable that still holds the site table was never reached. Of all values, that one is the cheapest to start with.
 */
export function evaluationOf(table: SiteTable, index: number, values: readonly unknown[]): Evaluation {
  return { site: siteOf(table, index), values: values.map((value) => (value === table ? SKIPPED : value)) };
}
