@echo off
rem Runs the pawl command. It takes Java from JAVA_HOME or the PATH, and further options for it from PAWL_OPTS.
setlocal
set "PAWL_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "PAWL_JAVA=%JAVA_HOME%\bin\java.exe"
"%PAWL_JAVA%" -XX:TieredStopAtLevel=1 %PAWL_OPTS% -jar "%~dp0..\lib\pawl.jar" %*
exit /b %ERRORLEVEL%
