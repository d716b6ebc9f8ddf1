import { translateDom } from '/dist/browser/i18n.js';
import { defineModel } from '/dist/browser/model.js';
import { restSource } from '/dist/browser/rest.js';
import './messages.js';

const [staff, layouts] = ['staff', 'layouts'].map((id) => document.getElementById(id));

const department = defineModel({ name: 'department', title: 'name', fields: { name: { type: 'text' } } });
const employee = defineModel({
  name: 'employee',
  version: 'version',
  title: 'name',
  fields: {
    name: { type: 'text', required: true, minLength: 3 },
    job: { type: 'enum', values: ['clerk', 'analyst', 'manager'] },
    managerId: { type: 'reference', to: 'self' },
    departmentId: { type: 'reference', to: () => department },
    hired: { type: 'date' },
    salary: { type: 'decimal', scale: 2, min: 0, currency: 'EUR' },
  },
});
staff.source = restSource('/api', employee);

translateDom(layouts);
layouts.addEventListener('change', () => {
  staff.layout = layouts.value;
});
