// Runs one suite for run.js, and sends back its targets.
const [name, ...files] = process.argv.slice(2);
const { run } = await import(`./suites/${name}.js`);
process.send(await run(files), () => process.disconnect());
