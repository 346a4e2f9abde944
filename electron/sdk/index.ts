export { z } from 'zod';
export type { ToolIcon } from '../common/tool-icons';
export { ask, progress, stopSignal, tempDir, warn } from './current-run';
export * from './field';
export * from './output';
export { globalVariable, type GlobalVariable } from './global-variable';
export { open } from './open';
export { runProgram, type ProgramOutput, type RunProgramOptions } from './run-program';
export { tool, type Tool, type ToolInput, type ToolOptions } from './tool';
