// `npm start` serves the demo, and `npm start -- DATABASE` that database.
if (process.argv.length > 2) {
  // npm runs a script in the project's folder, and a path is meant from where it was typed.
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(2, 0, 'serve');
  await import('../dist/cli/bin.js');
} else {
  await import('../demo/server.js');
}
