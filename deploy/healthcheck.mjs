// The image has no curl. This exits with 0 once the process in the same container is ready.
const { FISC_HOST = '', FISC_PORT = '8080' } = process.env;
const host = ['', '0.0.0.0', '::'].includes(FISC_HOST) ? '127.0.0.1' : FISC_HOST;
const answer = await fetch(`http://${host}:${FISC_PORT}/health/ready`).catch(() => undefined);
process.exit(answer?.ok ? 0 : 1);
