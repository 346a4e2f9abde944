// A declared tool: tool() says everything about it, and it can use a global.
import { globalVariable, tool, z } from 'toolcrib';

const workshopName = globalVariable(
  'workshopName',
  z.string().min(1).default('the workshop').describe('Where visitors are welcomed to.'),
);

export const greet = tool({
  title: 'Greeting',
  group: 'Greetings',
  icon: 'person',
  description: 'Welcome a visitor by name. The name of the workshop is set in Globals.',
  input: {
    name: z.string().min(1).meta({ placeholder: 'Who is visiting?' }),
    shout: z.boolean().default(false).describe('In capitals, for a noisy shop floor.'),
  },
  sample: { name: 'Sam' },
  run({ name, shout }) {
    const greeting = `Hello, ${name}! Welcome to ${workshopName.value}.`;
    return shout ? greeting.toUpperCase() : greeting;
  },
});
