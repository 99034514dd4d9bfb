@param String message
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>The request was refused · Pawl</title>
</head>
<body>
<main>
  <h1>The request was refused</h1>
  <p>${message}</p>
</main>
</body>
</html>
