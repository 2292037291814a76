"""Writes the binary files here with ArviZ, NumPy, pandas, pyarrow and openpyxl. The values are invented: in chain c,
at draw d, mu is 100c + d + 0.5, and theta[k] is mu + 1000(k + 1)."""
import arviz
import numpy
import pandas

mu = 100.0 * numpy.arange(2)[:, None] + numpy.arange(12) + 0.5
theta = mu[:, :, None] + [1000, 2000]
arviz.from_dict(posterior={"mu": mu, "theta": theta}, sample_stats={"lp": -mu}).to_netcdf("arviz.nc")
numpy.savez_compressed("chains.npz", mu=mu, theta=theta, seed=7)
numpy.save("draws-first.npy", numpy.asfortranarray(numpy.dstack([mu, theta]).transpose(1, 0, 2)))
table = pandas.DataFrame({
    "chain": numpy.repeat([0, 1], 12), "model": "toy", "mu": mu.ravel(),
    "theta[0]": theta[:, :, 0].ravel().astype("f4"), "theta[1]": theta[:, :, 1].ravel(),
})
table.to_parquet("table.parquet", row_group_size=10)
with pandas.ExcelWriter("table.xlsx") as book:
    pandas.DataFrame({"about": ["invented"]}).to_excel(book, sheet_name="notes", index=False)
    table.to_excel(book, sheet_name="draws", index=False, startrow=2)
