/** The `compilerOptions` of a tsconfig.json that change what code does, with their defaults worked out. */
export interface EmitOptions {
  experimentalDecorators?: boolean;
  emitDecoratorMetadata?: boolean;
  strictNullChecks?: boolean;
  /** Default: `true`. */
  useDefineForClassFields?: boolean;
  verbatimModuleSyntax?: boolean;
  /** Default: `automatic`. */
  jsx?: 'classic' | 'automatic' | 'development';
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
}

export interface StripOptions extends EmitOptions {
  /** Its extension chooses the syntax. */
  filename: string;
  /** The file is an ES module even if it has no `import` or `export`. */
  module?: boolean;
}

/** Where lowered code finds its helpers. */
export const HELPERS = 'tuvok/internal/helpers';

export const isTypeScript = (filename: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(filename);
