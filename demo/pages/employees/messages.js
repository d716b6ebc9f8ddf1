// The German and Arabic texts are machine translations.
import { addMessages } from '/dist/browser/i18n.js';

addMessages('en', {
  'employees.title': 'Employees',
  'employees.layout': 'Layout',
  'employees.side': 'Form at the side',
  'employees.below': 'Form below',
  'employees.stacked': 'Form stacked',
  'employees.dialog': 'Form in a dialog',
});

addMessages('de', {
  'employees.title': 'Mitarbeitende',
  'employees.layout': 'Anordnung',
  'employees.side': 'Formular seitlich',
  'employees.below': 'Formular unten',
  'employees.stacked': 'Formular gestapelt',
  'employees.dialog': 'Formular im Dialog',
  'employee.id': 'Nr.',
  'employee.name': 'Name',
  'employee.job': 'Tätigkeit',
  'employee.job.clerk': 'Sachbearbeitung',
  'employee.job.analyst': 'Analyse',
  'employee.job.manager': 'Leitung',
  'employee.managerId': 'Führungskraft',
  'employee.departmentId': 'Abteilung',
  'employee.hired': 'Eingestellt am',
  'employee.salary': 'Gehalt',
  'department.name': 'Name',
});

addMessages('ar', {
  'employees.title': 'الموظفون',
  'employees.layout': 'التخطيط',
  'employees.side': 'النموذج على الجانب',
  'employees.below': 'النموذج في الأسفل',
  'employees.stacked': 'النموذج بعد القائمة',
  'employees.dialog': 'النموذج في مربع حوار',
  'employee.id': 'الرقم',
  'employee.name': 'الاسم',
  'employee.job': 'الوظيفة',
  'employee.job.clerk': 'كاتب',
  'employee.job.analyst': 'محلل',
  'employee.job.manager': 'مدير',
  'employee.managerId': 'المدير',
  'employee.departmentId': 'القسم',
  'employee.hired': 'تاريخ التعيين',
  'employee.salary': 'الراتب',
  'department.name': 'الاسم',
});
