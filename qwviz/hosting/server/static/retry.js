// Those who wait for room try again at different moments. A reload keeps the state in the link.
setTimeout(() => location.reload(), 3000 + 3000 * Math.random());
