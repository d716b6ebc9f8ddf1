import { guard } from 'lit/directives/guard.js';
import { CrosshatchError } from '../../base/errors.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { PartialRepository } from '../../data/sources/source.js';
import { afterGivingUp } from './commit-controller.js';
import type { FormPage } from './form-page.js';
import { findFormType } from './form-types.js';
import type { FormCommitDetail, XForm } from './form.js';
import { ListFollower } from './list-follower.js';
import { ListRecords } from './list-records.js';
import { listenAheadOfRouter } from './route-guard.js';
import { RouteRecord } from './route-record.js';
import type { Values } from '../../data/sources/stored-records.js';

type RouteParams = Record<string, string | undefined>;
type FormProperties<T> = Partial<
  Pick<
    XForm<T>,
    | 'model'
    | 'type'
    | 'fields'
    | 'columns'
    | 'readOnly'
    | 'rules'
    | 'saveTimeout'
    | 'fieldTypes'
    | 'converters'
    | 'formTypes'
  >
>;

export interface FormRouteOptions<T> extends FormProperties<T> {
  /** A URL pattern. Its last parameter is the record's key; without one, the form is for a new record. */
  path: string;
  source: PartialRepository<T>;
  /** Runs after each save, for instance to go to another page. */
  onSave?(value: T): void;
}

/** A route as @lit-labs/router takes it. */
interface FormRoute {
  path: string;
  render(params: RouteParams): unknown;
}

/**
 * Attaches a form to a URL. It loads the record that the URL names, and saves it to the source.
 *
 * @remarks
 * A path without a parameter creates a record. A `list` route saves the changed rows in batches: if one is refused the
 * others stand, and the next save sends what is left.
 */
export function formRoute<T>({ path, source, onSave, ...properties }: FormRouteOptions<T>): FormRoute {
  const model = properties.model ?? source?.model;
  if (!model)
    throw new CrosshatchError(
      'invalid',
      `The form route "${path}" needs a source with a model, or a model of its own.`,
    );
  listenAheadOfRouter();
  const keyParameter = path.match(/(?<=:)\w+/g)?.at(-1);

  const repository = source as PartialRepository<Values>;

  const loadList = async (form: XForm<unknown>): Promise<void> => {
    const records = new ListRecords({ source: repository, model, keyPath: model.key, timeout: form.saveTimeout });
    form.value = records.startFrom(await records.read());
    new ListFollower(form, records);
    // A save that failed may have stored some rows, or met newer ones.
    afterGivingUp.set(form, () => void (form.parentElement as FormPage | null)?.reload());
    // Each request has the time limit, and the list has request keys of its own.
    form.saveTimeout = 0;
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The third parameter says that keys are sent.
    form.save = (draft, _changes, _options) =>
      records.save(draft as Values[], (index, record) => {
        for (const name of model.keyFields) form.setValue(`${index}.${name}`, record[name]);
      });
  };

  const loadRecord = async (form: XForm<unknown>, keyText?: string): Promise<void> => {
    const record = new RouteRecord(repository, model);
    form.value = keyText ? await record.load(keyText) : undefined;
    form.save = (draft, changes, options) => record.save(draft as Values, changes, options);
  };

  const loadForm = async (keyText?: string): Promise<Element> => {
    const form = Object.assign(
      document.createElement('x-form') as XForm<unknown>,
      { source, buttons: true },
      properties,
    ) as XForm<unknown>;
    const { many } = findFormType(properties.type ?? 'simple', properties.formTypes) ?? {};
    await Promise.all([many ? loadList(form) : loadRecord(form, keyText), rightsOf(source).load()]);
    form.addEventListener('x-commit', (event) => onSave?.((event as CustomEvent<FormCommitDetail<T>>).detail.value));
    form.readOnly = properties.readOnly ?? !(form.value ? source.update : source.create);
    return form;
  };

  const openPage = (params: RouteParams): FormPage => {
    const page = document.createElement('x-form-page') as FormPage;
    void page.open(() => loadForm(keyParameter && params[keyParameter]));
    return page;
  };

  // The router makes `params` anew for each navigation, and only then.
  return { path, render: (params) => guard([params], () => openPage(params)) };
}
