export {};

// The package exports these without declaring their types. It is bundled, so the build fails if they are ever removed.
declare module 'get-east-asian-width' {
  export function _isFullwidth(codePoint: number): boolean;
  export function _isWide(codePoint: number): boolean;
}
