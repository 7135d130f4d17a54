import { dirname, join } from 'node:path';
import { glob } from 'tinyglobby';
import { Project } from './project.js';

export interface Workspace {
  /** For `projects`. A pattern that matches no package yet is left out, since it would be refused there. */
  patterns: string[];
  members: Project[];
}

/** The items of `packages:`, one a line or in brackets. */
function pnpmPatterns(yaml: string): string[] {
  const [, block = ''] = /^packages:(.*(?:\r?\n(?![^\s#-]).*)*)/m.exec(yaml.replace(/(^|\s)#.*/g, '$1')) ?? [];
  const items = block.trim().startsWith('[') ? block.trim().slice(1, -1).split(',') : block.split(/^\s*- /m);
  return items.map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean);
}

function declaredPatterns(project: Project): string[] {
  if (project.has('pnpm-workspace.yaml')) return pnpmPatterns(project.read('pnpm-workspace.yaml') ?? '');
  const { workspaces } = project.manifest;
  const list: unknown = Array.isArray(workspaces) ? workspaces : Object(workspaces).packages;
  return Array.isArray(list) ? list.filter((each) => typeof each === 'string') : [];
}

export async function workspaceOf(project: Project): Promise<Workspace | undefined> {
  const declared = declaredPatterns(project);
  const leftOut = declared.filter((pattern) => pattern.startsWith('!'));
  const patterns: string[] = [];
  const ways = new Set<string>();
  for (const pattern of declared.filter((each) => !leftOut.includes(each))) {
    const manifests = [pattern, ...leftOut].map((each) => `${each.replace(/\/$/, '')}/package.json`);
    const found = await glob(manifests, { cwd: project.dir, ignore: ['**/node_modules/**'] });
    if (found.length > 0) patterns.push(pattern);
    for (const manifest of found.sort()) ways.add(dirname(manifest));
  }
  const members = [...ways].filter((way) => way !== '.').map((way) => new Project(join(project.dir, way), way));
  return members.length > 0 ? { patterns: [...patterns, ...leftOut], members } : undefined;
}
