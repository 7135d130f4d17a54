export {};

// Exported, but not declared. The package is bundled, so the build fails if a later version drops them.
declare module 'get-east-asian-width' {
  export function _isFullwidth(codePoint: number): boolean;
  export function _isWide(codePoint: number): boolean;
}
