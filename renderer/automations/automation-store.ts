import { create } from 'zustand';
import type { AutomationView } from '../../electron/common/automations';

export const useAutomations = create<AutomationView[]>(() => []);

export function setAutomations(automations: AutomationView[]): void {
  useAutomations.setState(automations, true);
}
