/** Each formula of the proof becomes a unit clause, by a fixed derivation for each rule. */
import { systemNamed } from '../../systems/catalogue';
import type { Translation } from '../translation';
import { refuteByExtension } from './limited-extension';

const SOURCES = ['eFrege', 'Shoenfield with ext'];

export const fregeToEr: Translation = {
  credit: 'Reckhow 5.6.3',
  targets: (system) => (SOURCES.some((name) => systemNamed(name).cites!(system)) ? ['ER'] : []),
  translate: refuteByExtension,
};
