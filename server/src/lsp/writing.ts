import type { FeatureGroup } from './context';
import { editing } from './writing-edits';
import { annotating } from './writing-hints';
import { navigating } from './writing-navigation';
import { completing } from './writing-completion';

export const writing: FeatureGroup = (context) => ({
  ...completing(context),
  ...editing(context),
  ...navigating(context),
  ...annotating(context),
});
