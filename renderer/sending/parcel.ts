import type { TableQuery } from '../../electron/common/contract/output-calls';
import type { OfferedOutput } from '../../electron/common/contract/send-calls';
import { fitOf, type Fit, type Receiver } from '../../electron/common/sending';

/** What "Send to…" sends: one output, the images of a gallery, or the results of a batch. */
export interface Parcel {
  offers: OfferedOutput[];
  /** The search and the order of a table. */
  query?: TableQuery;
  /** What the operator should know of it, in the dialog and then above the form. */
  notes?: string[];
}

export type Fitting = OfferedOutput & { fit: Fit };

/** The part of a parcel that a field takes. */
export function fittingPart(receiver: Receiver, { offers }: Parcel): Fitting[] {
  const fitting = offers.flatMap((offer) => {
    const fit = fitOf(receiver, offer);
    return fit ? { ...offer, fit } : [];
  });
  const { takes } = receiver;
  return takes.kind === 'files' && fitting.length > (takes.most ?? Infinity) ? [] : fitting;
}
