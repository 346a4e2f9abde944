/** What a tool that was called from code returned, as a list. */
export async function outputsOf(result: Promise<unknown>): Promise<Record<string, any>[]> {
  return [(await result) as Record<string, any>].flat();
}

/** The text of a tool's first output. */
export const textFrom = async (result: Promise<unknown>): Promise<string> => (await outputsOf(result))[0]!.text;
