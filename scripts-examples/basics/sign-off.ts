// A paired tool: a function beside a schema of the same name. It imports nothing but zod.
import { z } from 'zod';

export const signOffSchema = z.object({
  sender: z.string().min(1),
  tone: z.enum(['Friendly', 'Formal']).default('Friendly'),
});

/**
 * The closing lines of a message to a customer.
 *
 * @title Sign-off
 * @group Greetings
 * @icon mail
 * @sample { "sender": "The workshop" }
 * @param input.sender The name under the message.
 */
export function signOff({ sender, tone }: z.infer<typeof signOffSchema>): string {
  return `${tone === 'Formal' ? 'Yours sincerely' : 'All the best'},\n${sender}`;
}
