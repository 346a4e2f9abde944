// Work on what was typed into a form, knowing only the form: no schema and no zod.
export { changeAt } from './branches';
export { fitTyped } from './fit';
export { initialTyped, isBlank, isUntouched, sameTyped, switchedOn } from './initial';
export { itemsOf, listParts, splitItems, withPending } from './list-items';
export { branchOf, isGroup, membersOf, own, someLeaf, textsIn } from './members';
export { typedFromPairs } from './pairs';
export { fieldAt, locate, setAt, typedAt } from './paths';
export { hasSecret, secretsIn, withoutSecrets } from './secrets';
