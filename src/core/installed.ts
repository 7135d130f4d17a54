/**
 * Whether a path is inside a `node_modules` folder. With `root`, the folders above the project do not count, since a
 * project may itself lie in one: under the root `/node_modules/app`, `/node_modules/app/a.ts` is not installed.
 */
export function isInstalled(path: string, root?: string): boolean {
  const isInRoot = root !== undefined && path.startsWith(root) && /[\\/]/.test(path.charAt(root.length));
  return /[\\/]node_modules[\\/]/.test(isInRoot ? path.slice(root.length) : path);
}

/** The name of the package that an installed file belongs to. */
export const packageOf = (path: string): string | undefined =>
  /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path)?.[1].replace('\\', '/');
