import { GUI, type GUIController } from 'dat.gui';
import type { Control, Shown } from './kinds.ts';
import type { SettingsStore } from './store.ts';

/** A dat.gui panel with the sample's settings, and a folder for those that every sample has. */
export function createPanel(settings: SettingsStore, display: SettingsStore): HTMLElement {
  const gui = new GUI({ autoPlace: false, hideable: false, width: 260 });
  // In a sample that accumulates, the frame limit is one of its own controls.
  const promoted = display.declarations.maxFrames.initial === 1 ? [] : ['maxFrames'];
  const folded = Object.keys(display.declarations).filter((name) => !promoted.includes(name));
  addSettings(gui, settings, Object.keys(settings.declarations));
  addSettings(gui, display, promoted);
  const folder = gui.addFolder('Display');
  addSettings(folder, display, folded);

  // dat.gui's folders answer only to the mouse.
  const title = folder.domElement.querySelector<HTMLElement>('.title')!;
  title.tabIndex = 0;
  title.role = 'button';
  title.addEventListener('keydown', ({ key }) => (key === 'Enter' || key === ' ') && title.click());
  return gui.domElement;
}

function addSettings(gui: GUI, store: SettingsStore, names: string[]): void {
  for (const name of names) {
    const setting = store.declarations[name];
    const label = setting.label ?? sentenceCase(name);
    const model = { value: store.shown(name) };
    const controller = addControl(gui, model, setting.control).name(label);
    controller.domElement.querySelector('input, select')?.setAttribute('aria-label', label);

    const commit = (): void => {
      if (setting.parse(String(model.value)) !== undefined) store.set(name, model.value);
    };
    const refresh = (): void => {
      model.value = store.shown(name);
      controller.updateDisplay();
    };
    // A rebuild is slow, so its slider waits until it is let go.
    if (!(setting.rebuild && setting.control.kind === 'slider')) controller.onChange(commit);
    controller.onFinishChange(() => {
      commit();
      refresh();
    });
    store.onChange((changed) => changed === name && refresh());
  }
}

function addControl(gui: GUI, model: { value: Shown }, control: Control): GUIController {
  switch (control.kind) {
    case 'slider':
      return gui.add(model, 'value', control.min, control.max, control.step);
    case 'choice':
      return gui.add(model, 'value', [...control.options]);
    case 'color':
      return gui.addColor(model, 'value');
    case 'toggle':
      return gui.add(model, 'value');
  }
}

function sentenceCase(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
