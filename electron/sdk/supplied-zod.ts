// The entry of the one zod bundle that scripts, the SDK and the worker share.
export * from 'zod';
export { default } from 'zod';
