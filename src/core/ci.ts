export const isCi = (env: Record<string, string | undefined>): boolean => !/^(?:|0|false)$/i.test(env.CI ?? '');

export const ONLY_IN_CI = '@only is not allowed when CI is set, because it would hide the other features. Remove it.';
