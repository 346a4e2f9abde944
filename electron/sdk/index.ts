export { z } from 'zod';
export { ask, progress, stopSignal, tempDir, warn } from './current-run';
export * from './field';
export * from './output';
export { globalVariable, type GlobalVariable } from './global-variable';
export { tool, type Tool, type ToolInput, type ToolOptions } from './tool';
