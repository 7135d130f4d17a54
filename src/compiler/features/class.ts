import type { Class } from 'oxc-parser';
import type { ClassOutline, FeatureOutline } from '../../model/class-outline.js';
import { type Compilation, Mistake, refuse } from '../compilation.js';
import { startOf } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, bare, closest, isFunction } from '../syntax/tree.js';
import { compileFeature } from './feature.js';
import { helperKindOf } from './helpers.js';
import { type Member, featureFault, functionOf, hasLabels, isMember, nameOf, suspicionOf } from './members.js';

function directivesOf({ imports }: Compilation, node: { decorators?: NodeOf<'Decorator'>[] }): NodeOf<'Decorator'>[] {
  // Of Tuvok's other exports, only `hideFrames` works as a decorator.
  const isDirective = (expression: Node): boolean =>
    (imports.call(expression) ?? imports.tuvok(expression) ?? 'hideFrames') !== 'hideFrames';
  return (node.decorators ?? []).filter(({ expression }) => isDirective(bare(expression)));
}

/** Directives become calls, so they work whichever kind of decorator the project has, or none. */
function takeDirectives(compilation: Compilation, directives: NodeOf<'Decorator'>[], feature?: string): string {
  const calls = directives.map((decorator) => {
    compilation.edits.replace(decorator, '');
    compilation.dropped.add(decorator);
    const source = compilation.text(decorator.expression);
    return `${compilation.runtime('direct')}(this,${JSON.stringify(feature) ?? 'void 0'},${source});`;
  });
  return calls.join('');
}

function docComment(source: string, start: number): string | undefined {
  const before = source.slice(Math.max(0, start - 20_000), start).trimEnd();
  const opening = before.endsWith('*/') ? before.lastIndexOf('/**') : -1;
  if (opening < 0 || before.indexOf('*/', opening) !== before.length - 2) return undefined;
  return before
    .slice(opening + 3, -2)
    .replace(/^[ \t]*\* ?/gm, '')
    .replaceAll('\r', '')
    .trim();
}

/** Compiles the members of one class, and tells the runtime of them. */
class ClassCompiler {
  private readonly features = new Map<string, FeatureOutline>();
  private readonly helpers: ClassOutline['helpers'] = Object.create(null);
  private directions = '';

  constructor(private readonly compilation: Compilation) {}

  compile(node: Class): void {
    const { compilation } = this;
    const ofClass = takeDirectives(compilation, directivesOf(compilation, node));
    for (const part of [...node.decorators, ...(node.superClass ? [node.superClass] : [])]) compilation.rewrite(part);
    for (const member of node.body.body) {
      const fn = isMember(member) ? functionOf(compilation, member) : undefined;
      if (fn && isMember(member)) this.member(member, fn);
      else compilation.rewrite(member);
    }
    const statement = node.parent!.type.startsWith('Export') ? node.parent! : node;
    const outline: ClassOutline = {
      ...compilation.place(node.id?.start ?? node.start),
      endLine: compilation.place(node.end).line,
      abstract: node.abstract || undefined,
      inFunction: closest(node, isFunction) && true,
      doc: docComment(compilation.source, startOf(statement)),
      features: [...this.features.values()],
      helpers: this.helpers,
    };
    const definition = `${compilation.runtime('define')}(this,${JSON.stringify(JSON.stringify(outline))});`;
    // A class without blocks may be sent away as text with the function around it, and find no runtime there.
    const guard =
      outline.inFunction && outline.features.length === 0 ? `if(typeof ${compilation.prefix}=="object")` : '';
    compilation.edits.insert(node.body.start + 1, `static{${guard}${definition}${ofClass}${this.directions}}`);
    compilation.hasSpecifications = true;
  }

  private member(member: Member, fn: FunctionNode): void {
    const { compilation } = this;
    const name = nameOf(member) ?? compilation.text(member.key);
    const directives = directivesOf(compilation, member);
    const directions = takeDirectives(compilation, directives, name);
    const { line, column } = compilation.place(member.key.start);
    const outline: FeatureOutline = {
      name,
      line,
      column,
      endLine: compilation.place(member.end).line,
      params: [],
      blocks: [],
    };
    const isFeature = hasLabels(fn);
    const namesake = member.static ? undefined : this.features.get(name);
    let mistake: Mistake | undefined;
    if (namesake || (isFeature && name in this.helpers))
      mistake = new Mistake(
        member.key.start,
        `This class has two members named '${name}', and JavaScript keeps only the last. Rename one.`,
      );
    else if (isFeature) mistake = this.feature(member, fn, outline);
    else {
      mistake = suspicionOf(compilation, member, fn, directives.length > 0);
      if (mistake) outline.suspect = true;
      if (!member.static) this.helpers[name] = helperKindOf(compilation, { name, fn });
      compilation.rewrite(member);
    }
    if (mistake) {
      const { line, column } = compilation.place(mistake.at);
      outline.mistake = { message: mistake.message, line, column };
    }
    if (isFeature) this.directions += directions;
    if (isFeature || mistake) this.features.set(name, outline);
  }

  /** A feature with a mistake stays as it was written, and never runs. */
  private feature(member: Member, fn: FunctionNode, outline: FeatureOutline): Mistake | undefined {
    const { compilation } = this;
    const [count, outer] = [compilation.edits.count, compilation.feature];
    try {
      const fault = featureFault(member, fn);
      if (fault) refuse(member.key, fault);
      Object.assign(outline, compileFeature(compilation, fn, member.key, outline.name));
      return undefined;
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      compilation.edits.rollBack(count);
      // Should anything call it, that must not pass either.
      const refusal = `${compilation.runtime('refuse')}(${compilation.placeRef(error.at)},${JSON.stringify(error.message)})`;
      compilation.edits.replace(fn.body!, `{${refusal}}`);
      return error;
    } finally {
      compilation.feature = outer;
    }
  }
}

export function compileClass(compilation: Compilation, node: Class): void {
  new ClassCompiler(compilation).compile(node);
}
