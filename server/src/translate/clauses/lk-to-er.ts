/** Without cut, every formula is a subformula of the claim or a given, so the extension is limited. */
import { systemNamed } from '../../systems/catalogue';
import type { Translation } from '../translation';
import { refuteByExtension } from './limited-extension';

export const lkToEr: Translation = {
  credit: 'Reckhow 5.1.1.2',
  targets: (system) => (systemNamed('LK with ext').cites!(system) ? ['ER'] : []),
  translate: refuteByExtension,
};
