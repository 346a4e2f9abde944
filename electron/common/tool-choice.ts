/**
 * The tools that operators see. It lists what is shown, not what is hidden, so that renaming a script cannot bring a
 * hidden tool into view.
 */
export interface ToolChoice {
  tools: string[];
  /** Groups that are shown whole, so that tools which are added to them later are shown too. */
  groups: string[];
}

/** A tool that has left the folder has no group. */
export function isChosen(choice: ToolChoice, { id, group }: { id: string; group?: string }): boolean {
  return choice.tools.includes(id) || choice.groups.some((name) => name.toLowerCase() === group?.toLowerCase());
}
