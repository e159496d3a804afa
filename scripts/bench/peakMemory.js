// Loaded ahead of the command line, to report its peak resident memory in kilobytes.
process.on('exit', () => console.error(`peak ${process.resourceUsage().maxRSS}`));
