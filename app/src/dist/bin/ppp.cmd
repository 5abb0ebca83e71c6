@echo off
rem Runs ppp from an unpacked archive.
setlocal
set "PPP_JAVA=java.exe"
if defined JAVA_HOME set "PPP_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%PPP_JAVA%" "@%~dp0..\conf\jvm.options" %JAVA_OPTS% %PPP_JAVA_OPTS% "-Dppp.launcher=%~f0" -jar "%~dp0..\ppp.jar" %*
if %ERRORLEVEL% equ 9009 echo ppp: Java 17 or later is needed: install it, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
