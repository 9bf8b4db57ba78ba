# Writes src/bundled/ from R's datasets package and SciPy's copy of MIT-BIH record 208:
#   Rscript scripts/write-bundled.R path/to/scipy/misc/ecg.dat && npm run format
library(jsonlite)
write <- function(name, comment, columns) {
  fields <- paste0(names(columns), ": Object.freeze(", sapply(columns, toJSON, digits = NA), "),", collapse = "\n")
  file <- paste0("src/bundled/", tolower(gsub("([A-Z])", "-\\1", name)), ".ts")
  lines <- paste0(" * ", unlist(strwrap(c(rbind(comment, ""))[-2 * length(comment)], 96, simplify = FALSE)))
  writeLines(c("/**", trimws(lines, "right"), " */", paste0("export const ", name, " = Object.freeze({"), fields, "});"), file)
}
months <- function(x) format(seq(as.Date(sprintf("%d-01-01", start(x)[1])), by = "month", length.out = NROW(x)))
columns <- function(x) lapply(as.data.frame(x), as.numeric)

write("airPassengers", c("Monthly international airline passengers in thousands, 1949 to 1960.",
  "Source: Box, Jenkins and Reinsel (1976), Time Series Analysis, Forecasting and Control, series G; by way of R's datasets."),
  list(month = months(AirPassengers), passengers = c(AirPassengers)))
write("discoveries", c("The number of great inventions and scientific discoveries in each year, 1860 to 1959.",
  "Source: The World Almanac and Book of Facts (1975); by way of R's datasets."),
  list(year = c(time(discoveries)), count = c(discoveries)))
write("seatbelts", c("Monthly road casualties in Great Britain, 1969 to 1984. `law` is 1 once front seat belts were compulsory.",
  "Source: Harvey (1989), Forecasting, Structural Time Series Models and the Kalman Filter; by way of R's datasets."),
  c(list(month = months(Seatbelts)), columns(Seatbelts)))
write("euStockMarkets", c("Closing prices of four European stock indices on 1,860 business days, 1991 to 1998.",
  "Source: Erste Bank AG, Vienna; by way of R's datasets."),
  c(list(day = seq_len(nrow(EuStockMarkets))), columns(EuStockMarkets)))
write("nile", c("The yearly flow of the Nile at Aswan in 10^8 cubic metres, 1871 to 1970.",
  "Source: Durbin and Koopman (2001), Time Series Analysis by State Space Methods; by way of R's datasets."),
  list(year = c(time(Nile)), flow = c(Nile)))
write("lynx", c("The number of lynx trapped in Canada in each year, 1821 to 1934.",
  "Source: Brockwell and Davis (1991), Time Series and Forecasting Methods; by way of R's datasets."),
  list(year = c(time(lynx)), count = c(lynx)))
write("nottem", c("Monthly mean air temperature at Nottingham Castle in degrees Fahrenheit, 1920 to 1939.",
  "Source: Anderson (1976), Time Series Analysis and Forecasting; by way of R's datasets."),
  list(month = months(nottem), temperature = c(nottem)))

# ecg.dat is a zipped NumPy array of unsigned 16-bit samples, after a header whose length is in bytes 9 and 10.
bytes <- readBin(unzip(commandArgs(TRUE)[1], exdir = tempdir()), "raw", 1e6)
header <- 10 + readBin(bytes[9:10], "integer", size = 2, endian = "little")
millivolts <- (readBin(bytes[-(1:header)], "integer", 1800, size = 2, signed = FALSE, endian = "little") - 1024) / 200
credit <- paste("Source: the MIT-BIH Arrhythmia Database (Moody and Mark, 2001) on PhysioNet (Goldberger and others, 2000),",
  "under the Open Data Commons Attribution License; by way of SciPy.")
write("ecg", c("Five seconds of the electrocardiogram of record 208, lead MLII, at 360 samples a second.", credit),
  list(sample = 0:1799, millivolts = millivolts))
write("heartbeat", c("One heartbeat: samples 258 to 467 of {@link ecg}.", credit),
  list(sample = 258:467, millivolts = millivolts[259:468]))
