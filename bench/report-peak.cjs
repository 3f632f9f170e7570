// The kernel's own high-water mark of resident memory, which no sampling could miss.
process.on('exit', () => console.error(`peak KiB ${process.resourceUsage().maxRSS}`));
